"""The paper's two ways to make panels with no regard to time: edge sorting and min-cost flow."""
