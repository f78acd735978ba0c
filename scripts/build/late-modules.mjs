/** The protocol's library asks for these as it loads, for features that the server does not use. They load at first use. */
export const lateModulesPlugin = {
  name: 'late-modules',
  setup(build) {
    build.onResolve({ filter: /^(crypto|child_process)$/ }, ({ path }) => ({ path, namespace: 'late' }));
    build.onLoad({ filter: /./, namespace: 'late' }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, name) => require('node:${path}')[name] });`,
    }));
  },
};
