"""The ancient neumes of St Gall and Laon."""
