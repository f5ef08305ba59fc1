"""The deliveries to archive portals, each written from the public view."""
