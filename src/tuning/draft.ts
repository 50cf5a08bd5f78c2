import { DECLARATIONS, type FilterParameters, resolveParameters } from '../common/parameters/index.js';
import { clamp } from '../filter/limits.js';
import type { Advice, Given, Proposal } from './advice.js';

/** A parameter set as it is put together: what was given, with each proposal so far laid over it. */
export class Draft implements Given {
  parameters: FilterParameters;
  readonly origins: Given['origins'];
  readonly warnings: string[] = [];
  readonly #proposals = new Map<string, Proposal>();

  constructor(private readonly given: Given) {
    ({ parameters: this.parameters, origins: this.origins } = given);
  }

  /** Throws a ParameterError if the proposals contradict what must be kept. */
  take({ proposals, warnings }: Advice): void {
    this.warnings.push(...warnings);
    const taken = proposals.map((proposal) => this.#besideGiven(this.#withinRange(proposal)));
    this.parameters = resolveParameters(Object.fromEntries(taken.map(({ name, value }) => [name, value])), this.parameters);
    for (const proposal of taken) this.#proposals.set(proposal.name, proposal);
  }

  /** Every line of the file: the proposals, and then the rest of what was given. */
  get proposals(): Proposal[] {
    const kept = [...this.origins.keys()].filter((name) => Object.hasOwn(DECLARATIONS, name) && !this.#proposals.has(name));
    return [...this.#proposals.values(), ...(kept as Proposal['name'][]).map((name) => ({ name, value: this.parameters[name], reason: 'as given' }))];
  }

  #withinRange(proposal: Proposal): Proposal {
    const { name, value } = proposal, declaration = DECLARATIONS[name];
    const allowed = 'max' in declaration && typeof value === 'number' ? clamp(value, declaration.min, declaration.max) : value;
    if (allowed === value) return proposal;
    this.warnings.push(`This robot calls for ${name} ${String(value)}, which is outside what the filter takes. Do not rely on this proposal.`);
    return { name, value: allowed, reason: `the end of its range, though ${String(value)} is called for` };
  }

  #besideGiven(proposal: Proposal): Proposal {
    const { name, value, reason } = proposal, before = this.given.parameters[name], origin = this.origins.get(name);
    if (origin === undefined || before === value) return proposal;
    return origin === 'typed'
      ? { name, value: before, reason: `as given; the recording suggests ${String(value)}` }
      : { name, value, reason: `${reason} (was ${String(before)})` };
  }
}
