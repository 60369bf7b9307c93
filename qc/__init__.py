"""Quality control: Appendix G inspections of what the shop builds."""
