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

/**
 * Lists as `childAttributes` what a class's `@childattr {type} name - description` tags say: the attributes that an
 * element reads on the markup inside it. Takes out the attributes that the analyzer makes of internal state.
 */
const attributes = {
  name: 'attributes',
  analyzePhase({ ts, node, moduleDoc }) {
    if (!ts.isClassDeclaration(node)) return;
    const declaration = moduleDoc.declarations.find(({ name }) => name === node.name.text);
    const tags = ts.getJSDocTags(node).filter(({ tagName }) => tagName.text === 'childattr');
    declaration.childAttributes = tags.map(({ comment }) => {
      const [, text, name, description] = /^\{(.+?)\} (\S+) - (.+)$/s.exec(comment);
      return { name, type: { text }, description };
    });
    const isInternal = (member) => ts.getJSDocTags(member).some(({ tagName }) => tagName.text === 'internal');
    const internal = node.members.filter(isInternal).map(({ name }) => name.text);
    declaration.attributes = declaration.attributes?.filter(({ fieldName }) => !internal.includes(fieldName));
    declaration.members = declaration.members?.filter(({ name }) => !internal.includes(name));
  },
};

export default {
  globs: ['src/**/validated-{form,rows,summary}.ts'],
  outdir: 'dist',
  litelement: true,
  packagejson: false,
  plugins: [attributes, published],
};
