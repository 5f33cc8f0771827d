"""The contract, the one registry, and a folder for each page. Pages never import each other."""
