// The shapes that the API sends; docs/results.md explains the fields.

declare const echarts: any;

type ByParty<T> = Record<string, T>;
type Amount = number | null;

interface Difference { mean: Amount; ci95: Amount; loss_share: number }
interface PairedDifference { policy: string; against: string; chain: Difference | null; parties: ByParty<Difference | null>; within_gaps: boolean }

interface PolicyResult {
  policy: string; total: Amount; ci95: Amount; efficiency: Amount; gap: number; verdict: string | null;
  parties: ByParty<Amount>; parties_ci95: ByParty<Amount> | null; gains: ByParty<Amount> | null; mend: ByParty<number> | null;
  breakdown: ByParty<Record<string, number>>; indicators: ByParty<Record<string, number>>;
  terms: Record<string, any>; terms_vary: boolean; notes: string[]; least_payment?: Amount;
  loss?: { short_sight: Difference; wrong_forecasts: Difference; independence: Difference } | null;
  gains_from?: Record<string, Record<string, Difference>>;
}

interface PointResult {
  variant: string | null; parameters: Record<string, any>; policies: PolicyResult[]; best: string | null; answer: string; differences: PairedDifference[];
  /** These are missing from results that were stored without the check. */
  settled?: boolean; doubts?: { cause: string; text: string }[]; finding?: string; replications?: number;
}

interface SweepChange { key: string; from_point: number; to_point: number; policy: string | null; from: string | null; to: string | null }
interface Disclosure { policy: string; party: string; from: string; kind: string; what: string; messages: number }

interface Labels { currency?: string | null; unit?: string | null; period?: string | null; dates?: string[] | null }
interface AssumedValue { key: string; value: string }

interface RunResults {
  labels?: Labels; assumed?: AssumedValue[];
  run: string; name: string | null; model: string; objective: 'profit' | 'cost'; release: string; baseline: string; seed: number; replications: number;
  points: PointResult[]; sweep: string[]; changes: SweepChange[]; disclosures: Disclosure[];
}

interface RunInfo { run: string; model: string; name: string | null; status: string; created: string; plays: number; plays_done: number; error: string | null; is_deal?: boolean }

interface Agreement {
  policy: string; terms: { text: string }[]; payments: { text: string }[]; search_gain: number; trials: number;
  chain: Difference | null; parties: ByParty<Difference>; doubts: { text: string }[]; notes: string[];
}
interface StressSide { tried: number; least_gain: number; breaks_at: Amount; how: string | null }
interface Sensitivity { estimate: string; lower: StressSide | null; higher: StressSide | null }
interface DealResults {
  labels?: Labels; assumed?: AssumedValue[];
  run: string; name: string | null; model: string; release: string; deal: string | null; answer: string; span: string; agreements: Agreement[];
  stress: Sensitivity[]; stress_answer: string | null; disclosures: Disclosure[]; assumptions: string[]; tables: string[];
}

interface ScenarioSource { file_name: string; text: string; tables: Record<string, string>; set: string[]; policies: string[] }
interface RunRequest { scenario: ScenarioSource; time_limit: number; gap: number | null; detail: number }
interface InputError { place: { source: string; line: number }; key: string; message: string }
interface Question { key: string; text: string; unit: 'money' | 'periods' | 'share'; value: number; is_assumed: boolean }
interface SalesSurvey {
  sheets: string[]; headings: string[]; rows: string[][]; row_count: number; keys: Record<string, string>; periods_run_across: boolean; errors: InputError[];
  warnings: string[]; shops: number; products: number; sold: number[]; labels: Labels | null; questions: Question[]; scenario: string | null;
}
interface ModelInfo { name: string; summary: string; policies: string[]; starter: string }
interface PlanLine { party: string; item: string; measure: string; values: number[] }
interface LoggedMessage { clock: number; period: number | null; from: string; to: string; kind: string; body: any }

// The page's own shapes.

/** A finished run, and which part of it the reader is looking at. */
interface Reading {
  results: RunResults; index: number; point: PointResult; policy: PolicyResult; parties: string[];
  colour(party: string): string;
  /** Such as "Profit (money per year)". */
  axis(what: string): string;
  choose(choice: { index?: number; policy?: string }): void;
}

/** A column of a table. One with a format holds numbers. */
interface Column { label: string; format?: (value: any) => string }

/** A value of the scenario that the form can change, and the stretch of text that holds it. */
interface Field { key: string; path: string[]; label: string; text: string; from: number; to: number; hint?: string; isText?: boolean; wrap?: (text: string) => string; placeholder?: string }
interface FieldGroup { title: string; path: string[]; items: { name: string; path: string[]; fields: Field[] }[]; isList: boolean }
