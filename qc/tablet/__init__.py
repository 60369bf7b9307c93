"""The inspector's tablet: one page that keeps working when the Wi-Fi drops."""
