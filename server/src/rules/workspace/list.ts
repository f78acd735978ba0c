import type { Rule } from '../rule';
import { brokenInConfiguration } from './broken-in-configuration';
import { cxxInObjcHeader } from './cxx-in-objc-header';
import { implementationInHeader } from './implementation-in-header';
import { importCycle } from './import-cycle';
import { missingDeclaration } from './missing-declaration';
import { missingExternC } from './missing-extern-c';
import { notInTarget } from './not-in-target';
import { unguardedAvailability } from './unguarded-availability';

export const workspaceRules: readonly Rule[] = [
  brokenInConfiguration,
  implementationInHeader,
  importCycle,
  cxxInObjcHeader,
  missingExternC,
  missingDeclaration,
  notInTarget,
  unguardedAvailability,
];
