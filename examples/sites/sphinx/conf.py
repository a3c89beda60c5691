project = "Christmas"
extensions = ["chantsvg.sphinx", "myst_parser"]
chantsvg_options = {"responsive": True}
myst_fence_as_directive = ["gabc"]
exclude_patterns = ["_build"]
