glyphspline_pytest(docs test_pages.py)
