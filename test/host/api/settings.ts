import { invalid, notFound } from '../document/refusal';
import { ApiCollection, ApiObject } from './api-object';

/** Larger settings have failed in Excel. */
const MOST_CHARACTERS = 1_000_000;

type Settings = Map<string, unknown>;

export class SettingsApi extends ApiCollection<SettingApi> {
  constructor(private readonly settings: Settings) {
    super();
  }

  items() {
    return [...this.settings.keys()].map((key) => new SettingApi(this.settings, key));
  }

  protected override find(key: string) {
    return this.settings.has(key) ? new SettingApi(this.settings, key) : undefined;
  }

  Add(key: string, value: unknown) {
    return Object.assign(new SettingApi(this.settings, key), { Value: value });
  }
}

class SettingApi extends ApiObject {
  constructor(
    private readonly settings: Settings,
    readonly Key: string,
  ) {
    super();
  }

  override identity() {
    return { _Id: this.Key };
  }

  get Value() {
    return this.settings.has(this.Key) ? this.settings.get(this.Key) : notFound(`setting ${this.Key}`);
  }

  set Value(value: unknown) {
    const all = { ...Object.fromEntries(this.settings), [this.Key]: value };
    if (JSON.stringify(all).length > MOST_CHARACTERS) invalid('The settings are too large.');
    this.settings.set(this.Key, value);
  }

  Delete() {
    this.settings.delete(this.Key);
  }
}
