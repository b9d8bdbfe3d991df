import type { FunctionComponent, JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { RELOAD } from '../../actions/turns';
import { Button } from './button';
import { Notice, Working } from './notice';

/** A component whose code is fetched when it is first shown, so that the pane opens without it. */
export function late<Props extends object>(load: () => Promise<FunctionComponent<Props>>): FunctionComponent<Props> {
  let Loaded: FunctionComponent<Props> | undefined;
  return function Late(props: Props): JSX.Element {
    const [stage, setStage] = useState<'loading' | 'loaded' | 'failed'>('loading');
    useLayoutEffect(() => {
      if (Loaded || stage !== 'loading') return;
      load().then(
        (component) => ((Loaded = component), setStage('loaded')),
        () => setStage('failed'),
      );
    }, [stage]);
    if (Loaded) return <Loaded {...props} />;
    if (stage !== 'failed') {
      return (
        <div class="delayed">
          <Working text="Loading" />
        </div>
      );
    }
    return (
      <Notice tone="error" text="This part of Thetapath could not be loaded. Check your connection.">
        <Button onClick={() => setStage('loading')}>Try again</Button>
        <Button hint="Needed after Thetapath was updated" onClick={RELOAD.act}>
          {RELOAD.label}
        </Button>
      </Notice>
    );
  };
}
