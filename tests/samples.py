"""Small inputs that the site and command tests share."""

LOADS = {"ground_snow": 2.4, "rain": 0.4}
LUMBER = dict.fromkeys(["top", "bottom", "webs"], "2x4 SPF No.2")
FINK = {"shape": {"type": "common", "span": "20-0-0", "pitch": "6/12"}, "webs": "fink", "lumber": LUMBER}
OVERLOADED = {**FINK, "plies": 1, "loads": {"ground_snow": 12, "rain": 0.4}}
PASSWORD = "rafter-gusset-41"
