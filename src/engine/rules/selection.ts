import type { RuleSetting } from '../../project/config/settings';
import { describeUnknown } from '../../project/spelling';
import { UsageError } from '../../source/errors';
import type { RuleOptions } from '../options';
import type { RuleMeta } from './meta';

type RuleSettings = Readonly<Record<string, RuleSetting>>;

/** The ids of the rules that are on, and at what level. */
export type Levels = ReadonlyMap<string, Exclude<RuleSetting, 'off'>>;

/** Every name that stands for one or more rules. */
export function ruleNames(rules: readonly RuleMeta[]): string[] {
  return [...rules.map(({ id }) => id), ...new Set(rules.map(({ family }) => family)), 'strict', 'all'];
}

/** Decides which rules are on, from the defaults, then the configuration, then the options. */
export class RuleSelection {
  private readonly known = new Map<string, Levels>();
  private readonly asked: RuleSettings;

  constructor(
    private readonly rules: readonly RuleMeta[],
    private readonly options: RuleOptions,
  ) {
    const { rules: only = [], enable = [], disable = [] } = options;
    const names = ruleNames(rules);
    const unknown = [...only, ...enable, ...disable].find((name) => !names.includes(name));
    if (unknown !== undefined) throw new UsageError(describeUnknown('rule', unknown, names));
    // `--rules strict` has to turn a rule on to get its strict forms.
    const withForms = only.includes('strict')
      ? rules.filter((rule) => rule.strictForms && !this.disables(rule))
      : [];
    this.asked = Object.fromEntries([
      ...[...only, ...withForms.map(({ id }) => id), ...enable].map((name) => [name, 'on']),
      ...disable.map((name) => [name, 'off']),
    ]);
  }

  /** `layers` are a file's configured settings, weakest first. */
  levels(layers: readonly RuleSettings[]): Levels {
    const key = JSON.stringify(layers);
    const levels = this.known.get(key) ?? this.decide(layers);
    this.known.set(key, levels);
    return levels;
  }

  /** The rules that report their strict forms. `configured` are the configuration's names for such rules. */
  strictRuleIds(configured: readonly string[] = []): string[] {
    const { rules: only = [], enable = [], disable = [] } = this.options;
    const asked = [...only, ...enable];
    const groups = disable.includes('strict') ? [] : [...asked.filter(isStrictGroup), ...configured];
    const isStrict = (rule: RuleMeta): boolean =>
      rule.level === 'strict' ||
      (rule.strictInC && asked.includes(rule.id)) ||
      groups.some((name) => isStrictGroup(name) || name === rule.id || name === rule.family);
    return this.rules.filter(isStrict).map(({ id }) => id);
  }

  private decide(layers: readonly RuleSettings[]): Levels {
    const levels = new Map<string, Exclude<RuleSetting, 'off'>>();
    for (const rule of this.rules) {
      const configured = layers
        .map((layer) => settingOf(rule, layer))
        .findLast((setting) => setting !== undefined);
      const byDefault = configured ? configured !== 'off' : rule.level !== 'strict';
      const asked = settingOf(rule, this.asked);
      const isOn = asked ? asked === 'on' : byDefault && !this.options.rules;
      if (isOn) levels.set(rule.id, configured === 'off' ? 'on' : (configured ?? 'on'));
    }
    return levels;
  }

  private disables(rule: RuleMeta): boolean {
    return this.options.disable?.includes(rule.family) ?? false;
  }
}

function isStrictGroup(name: string): boolean {
  return name === 'strict' || name === 'all';
}

/** The most specific name wins. A family turns on its default rules only, but turns off all of them. */
function settingOf(rule: RuleMeta, settings: RuleSettings): RuleSetting | undefined {
  const family = settings[rule.family];
  const group = rule.level !== 'strict' || family === 'off' ? family : settings.strict;
  return settings[rule.id] ?? group ?? settings.all;
}
