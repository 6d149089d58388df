"""Records written as text. MarcEdit's notation stands apart, since the audit and the review sheets use it too."""
