function varargout = vsl_assert_matches(scenario, varargin)
%VSL_ASSERT_MATCHES Raise an error unless a solver's output matches the exact solution.
%   VSL_ASSERT_MATCHES takes the arguments of VSL_COMPARE, and can return its result. Unless the verdict is 'pass', it raises
%   the error vsl:mismatch, with the worst point and any hint. A weak pass gives the warning vsl:warning.
%
%   Example:
%     vsl_assert_matches('paper-free-inlet', t, x, rho, 'atol', 1e-4)
%
%   See also VSL_COMPARE, VSL_SOLVE.
  result = vsl_compare(scenario, varargin{:});
  if ~result.passed
    error('vsl:mismatch', '%s', result.message);
  end
  if is_u_given(varargin) && any(strcmp(result.caveat_ids, 'u-off'))
    error('vsl:mismatch', 'u is far off; give utol to say how far it may be. For rho alone the verdict is\n%s', result.message);
  end
  if ~isempty(result.caveats)
    warning('vsl:warning', 'a weak pass: %s', strjoin(result.caveats, '; and '));
  end
  if nargout > 0
    varargout = {result};
  end
end

function yes = is_u_given(given)
% By name, or as a field of a run. A column of a file may be something else.
  yes = any(strcmpi(given, 'u')) || any(cellfun(@(run) isfield(run, 'u'), as_cells(given{1})));
end
