/** The screens that a model does not open on. Each is fetched with its actions when it is first shown. */
import { late } from './controls/late';

export const Start = late(async () => (await import(/* webpackChunkName: "set-up" */ './start')).Start);

export const ModelTab = late(async () => (await import(/* webpackChunkName: "set-up" */ './model/model-tab')).ModelTab);

export const OptionsTab = late(async () => (await import(/* webpackChunkName: "set-up" */ './options-tab')).OptionsTab);

export const ResultTab = late(
  async () => (await import(/* webpackChunkName: "result" */ './result/result-tab')).ResultTab,
);

export const LinePlot = late(async () => (await import(/* webpackChunkName: "result" */ './plots/line-plot')).LinePlot);

export const WithoutPlan = late(
  async () => (await import(/* webpackChunkName: "result" */ './result/no-plan')).WithoutPlan,
);

export const AllNumbers = late(
  async () => (await import(/* webpackChunkName: "numbers" */ './inputs/all-numbers')).AllNumbers,
);

export const SavedTab = late(async () => (await import(/* webpackChunkName: "saved" */ './saved/saved-tab')).SavedTab);
