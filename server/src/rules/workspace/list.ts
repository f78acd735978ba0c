import type { Rule } from '../rule';
import { brokenInConfiguration } from './broken-in-configuration';
import { importCycle } from './import-cycle';

export const workspaceRules: readonly Rule[] = [brokenInConfiguration, importCycle];
