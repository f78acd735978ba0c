// The server's own layers up to the preprocessor.
import { serverModules } from '../server-modules.mjs';

const modules = `text/disk text/edit text/task project/languages project/load sdk/headers preprocessor/directive
  preprocessor/header-name preprocessor/source-file preprocessor/translation-unit`.split(/\s+/);

export const layers = serverModules(...modules);
