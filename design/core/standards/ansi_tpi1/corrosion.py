"""6.5: plates in corrosive places."""

# 6.5.1(a) to (d)
COATINGS = {
    "epoxy": "an epoxy-polyamide primer to SSPC-Paint 22",
    "coal_tar": "a black or dark red coal-tar epoxy-polyamide paint to SSPC-Paint 16",
    "mastic": "a zinc chromate wash primer to SSPC-Paint 27, and cold asphalt mastic to SSPC-Paint 12",
    "galvanized": "hot-dip galvanizing to ASTM A153, done after the plates are made",
}
SHOP_COATED = ("epoxy", "coal_tar", "mastic")  # these go on plates that are already pressed

CLEAN_FIRST = "Clean dirt and oil off the pressed plates first."
MEND = "Mend any damage to the coating while it can still be reached."
OUTSIDE_TPIC = "TPIC's joint rules (7.1.1(1)) hold only while the plates are kept from corroding."
POOL = (
    "Swimming pool air cracks plates under stress, even those of 304 or 316 stainless steel. Keep it from these "
    "trusses with a vapour barrier, and ventilate their space separately."
)
