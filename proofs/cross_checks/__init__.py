"""Each theorem on one instance: the core's answer against independent sides."""
