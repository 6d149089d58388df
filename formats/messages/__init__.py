"""What people are told: errors, findings and evidence, and the tables that word them in two languages."""
