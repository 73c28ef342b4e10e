"""One module for each command's page, and the parts that several of them share."""
