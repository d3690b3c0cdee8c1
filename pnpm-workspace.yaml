packages:
  - packages/*
  - test

# Keeps registry addresses out of the lockfile.
lockfileIncludeTarballUrl: false
# Node-RED would find a hoisted copy of the nodes and load them twice.
hoistWorkspacePackages: false
# The test helper reaches for this package through node-red.
packageExtensions:
  node-red@4:
    dependencies:
      "@node-red/registry": 4.1.18
ignoredBuiltDependencies:
  - esbuild
  - pnpm
