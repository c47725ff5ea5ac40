// The types of the `./setup` entry, which exports nothing. Each runner resolves it to its own adapter.
export {}
