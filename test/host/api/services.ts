/** The services beside the workbook, which office.js itself calls to run custom functions. */
import type { InvocationResult } from '../calculation/custom-functions';
import { oneOf, refuse } from '../document/refusal';
import { type ApiObject, plainObject, type Session } from './api-object';

export function serviceNamed(session: Session, name: string): ApiObject {
  const { customFunctions } = session.book.calculator;
  if (/CustomFunctions|Action|AddinInternal|AppRuntimeService/.test(name)) {
    return plainObject({
      NotifyActionHandlerReady() {},
      SetAppRuntimeState: (state: string) => void (oneOf(state, ['Visible']) && session.showPane()),
      _SetOsfControlContainerReadyForCustomFunctions: session.onFunctionsReady,
      SetInvocationResults: (results: InvocationResult[]) =>
        results.forEach((result) => customFunctions.receive(result)),
    });
  }
  return refuse('ApiNotFound', `The simulated Excel has no service ${name}.`);
}
