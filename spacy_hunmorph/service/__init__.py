"""The HTTP service and its page. Start reading at `app`; only the routes are public."""
