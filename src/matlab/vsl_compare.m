function result = vsl_compare(scenario, varargin)
%VSL_COMPARE Judge a solver's output against the exact solution.
%   R = VSL_COMPARE(SCENARIO, T, X, RHO) judges RHO, which is numel(T) by numel(X). Or T, X and RHO have one size, and list
%   points. SCENARIO is as for VSL_SOLVE.
%
%   R = VSL_COMPARE(SCENARIO, RUN) judges a file, or a struct with the fields t, x, rho and maybe u. A cell array of runs is a
%   refinement study.
%
%   R.verdict is 'pass', 'fail' or 'undecided', and R.passed is true for the first. R.message has the reason, the worst point
%   and any hint. R.l1_error, R.l2_error and R.max_error are bounds [lo hi] on the errors of rho, in the finest run of a study.
%
%   R = VSL_COMPARE(..., NAME, VALUE) takes the flags of vsl compare, such as:
%     'atol'           The largest error of rho that passes. Default 1e-6*rho_max.
%     'u', 'utol'      u beside RHO, and the largest error of it that passes. Without 'utol', u is not judged.
%     'cell_averages'  If true, rho is the mean over a cell, and x its centre.
%     'order'          The order that a study must show.
%
%   Example:
%     r = vsl_compare('paper-free-inlet', t, x, rho, 'atol', 1e-4);
%
%   See also VSL_SOLVE, VSL_ASSERT_MATCHES.
  numbers = {'atol', 'utol', 'order', 'time', 'skip'};
  switches = {'cell_averages', 'no_control', 'judge_jumps'};
  texts = {'norm', 'columns', 'names', 'rows', 'sheet'};
  names = [numbers, switches, texts, {'steps', 'report'}];
  if is_run(varargin)
    options = read_options(varargin(2:end), {}, [names, {'t', 'x'}]);
    runs = as_cells(varargin{1});
    lists = {'steps', 't', 'x'};
  else
    options = read_options(varargin, {'t', 'x', 'rho'}, [names, {'u'}]);
    runs = {options};
    lists = {'steps'};
  end
  if isempty(options.cell_averages)
    options.cell_averages = ~isempty(runs) && all(cellfun(@has_cell_averages, runs));
  end

  [folder, cleanup] = scratch_folder(); %#ok<ASGLU>
  words = [run_files(runs, folder), {'--json'}, list_flags(options, lists, folder), number_flags(options, numbers), ...
    switch_flags(options, switches), text_flags(options, texts)];
  if ~isempty(options.report)
    words = [words, {'--report', path_text(options.report, 'report')}];
  end
  answer = run_command('compare', scenario, words, folder);
  result = read_comparison(answer.output);
end

function yes = is_run(given)
% Otherwise the arrays follow, in order or by name.
  starts_with_name = numel(given) > 1 && ischar(given{1}) && any(strcmp(given{1}, {'t', 'x', 'rho'}));
  yes = ~isempty(given) && ~isnumeric(given{1}) && ~starts_with_name;
end

function yes = has_cell_averages(run)
  yes = isstruct(run) && isfield(run, 'cell_averages') && isequal(run.cell_averages, true);
end

function files = run_files(runs, folder)
  files = cell(1, numel(runs));
  for i = 1:numel(runs)
    if isstruct(runs{i})
      files{i} = sprintf('%srun%d.mat', folder, i);
      save_run(runs{i}, files{i});
    else
      files{i} = path_text(runs{i}, 'run');
    end
  end
end

function words = text_flags(options, names)
  words = {};
  for name = names
    if ~isempty(options.(name{1}))
      words = [words, {['--' name{1}], char(options.(name{1}))}]; %#ok<AGROW>
    end
  end
end
