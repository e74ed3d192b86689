"""Word documents. The XML is spliced at the bytes that change, and the rest stays as it was."""
