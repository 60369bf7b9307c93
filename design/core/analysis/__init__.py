"""The Appendix A analogue and its stiffness solution."""
