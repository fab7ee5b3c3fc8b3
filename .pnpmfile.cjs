// Adjusts the manifest of each @hookline/* package while pnpm packs it.
//
// The scope is not ours in the registry, so no package manager may look for one of our packages there. As optional
// peers they are never fetched: the project installs their tarballs side by side, and each is loaded once.
const isOurs = (name) => name.startsWith('@hookline/');

function beforePacking(manifest) {
  if (!isOurs(manifest.name)) return manifest;
  const { dependencies = {}, devDependencies: _, ...rest } = manifest;
  const ours = Object.entries(dependencies).filter(([name]) => isOurs(name));
  return {
    ...rest,
    dependencies: Object.fromEntries(Object.entries(dependencies).filter(([name]) => !isOurs(name))),
    // The type declarations refer to Node's.
    peerDependencies: { ...Object.fromEntries(ours), '@types/node': '>=20' },
    peerDependenciesMeta: Object.fromEntries(ours.map(([name]) => [name, { optional: true }])),
  };
}

module.exports = { hooks: { beforePacking } };
