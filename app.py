"""The dashboard. Start it with `streamlit run app.py`."""

from fsc.ui import shell

shell.run()
