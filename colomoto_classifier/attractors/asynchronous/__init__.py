"""The asynchronous attractors: the terminal strongly connected components of the state graph."""
