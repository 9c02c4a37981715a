"""The dashboard's Streamlit parts. The files in `pages/` arrange them."""
