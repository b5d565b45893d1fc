glyphspline_pytest(architecture test_layers.py)
