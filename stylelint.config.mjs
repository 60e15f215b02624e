export default {
  extends: 'stylelint-config-standard',
  ignoreFiles: ['**/htmlscript-vendor/**'],
  rules: {
    // JupyterLab's conventions: jp-Widget-part, jp-mod-state, --jp-ui-font-size1.
    'selector-class-pattern': '^[a-z][A-Za-z0-9]*(-[A-Za-z0-9]+)*$'
  }
};
