/** The manifest speaks of the package as it is published: built paths, and no private members. */
const published = {
  name: 'published',
  packageLinkPhase({ customElementsManifest: manifest }) {
    const built = (key, value) =>
      (key === 'path' || key === 'module') && typeof value === 'string'
        ? value.replace(/^\/?src\//, 'dist/').replace(/\.ts$/, '.js')
        : key === 'members'
          ? value.filter((member) => !member.name.startsWith('#') && !member.static && member.privacy !== 'protected')
          : value;
    manifest.modules = JSON.parse(JSON.stringify(manifest.modules, built));
  },
};

export default {
  globs: ['src/elements/validated-*.ts'],
  outdir: 'dist',
  litelement: true,
  packagejson: false,
  plugins: [published],
};
