packages:
  - packages/*
  - test

# Keeps registry addresses out of the lockfile.
lockfileIncludeTarballUrl: false
# Node-RED would find a hoisted copy of the nodes and load them twice.
hoistWorkspacePackages: false
ignoredBuiltDependencies:
  - esbuild
  - pnpm
