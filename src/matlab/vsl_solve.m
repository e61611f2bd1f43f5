function s = vsl_solve(scenario, varargin)
%VSL_SOLVE The exact solution of a closed loop, with guaranteed bounds.
%   S = VSL_SOLVE(SCENARIO, T, X) solves at each time T and each position X. SCENARIO is a struct with the keys of a scenario
%   file, the path of such a file, or the name of a built-in. Leave out T or X, or give [], for the default.
%
%   S.rho, S.u and S.flow are numel(T) by numel(X). The true value lies between S.rho_lo and S.rho_hi, and likewise for the
%   others. S.tolerance_reached is false if some bounds are wider than was asked. A number stands for the shortest decimal
%   that gives it, so 0.1 is 1/10.
%
%   S = VSL_SOLVE(..., NAME, VALUE) takes these options:
%     'tol'            The width to reach, for u and for rho/rho_max. Default 1e-9.
%     'cell_averages'  In place of X, a number of equal cells. rho is the mean over each, and x its centre.
%     'no_control'     If true, solve a Riemann problem with u = 1.
%     'ratio'          If true, also give the speed limit ratio S.l, which is slow.
%
%   Example:
%     s = vsl_solve('paper-free-inlet', [0 10], linspace(0, 1, 101));
%
%   See also VSL_COMPARE, VSL_ASSERT_MATCHES.
  options = read_options(varargin, {'t', 'x'}, {'tol', 'cell_averages', 'no_control', 'ratio'});
  if islogical(options.cell_averages)
    refuse('cell_averages: give the number of cells, such as 100, or leave it out');
  end
  [folder, cleanup] = scratch_folder(); %#ok<ASGLU>
  file = [folder 'solution.mat'];
  words = [{'--output', file}, list_flags(options, {'t', 'x'}, folder), number_flags(options, {'tol', 'cell_averages'}), ...
    switch_flags(options, {'no_control'})];
  has_ratio = ~isempty(switch_flags(options, {'ratio'}));
  if ~has_ratio
    words{end + 1} = '--no-ratio';
  end
  answer = run_command('solve', scenario, words, folder);

  s = load(file);
  if has_ratio && ~isfield(s, 'l')
    s.l = s.u;
    s.l_lo = s.u_lo;
    s.l_hi = s.u_hi;
  end
  s.tolerance_reached = s.tolerance_reached == 1;
  s.cell_averages = ~isempty(options.cell_averages);
  s.warnings = answer.warnings;
end
