"""A module for each kind of rule: its public class, its words, its flag, and how it is counted."""
