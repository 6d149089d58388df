"""Records written as text: MARCXML, MarcEdit, MARC-in-JSON and Aleph sequential."""
