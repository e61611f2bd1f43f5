function test_vsl()
%TEST_VSL Tests the functions of src/matlab. Call it in an empty folder, with those on the path.
  tests = {@reference_values, @lists, @structs, @digits, @paths, @refusals, @wide_bounds, @verdicts, @layouts, @studies, ...
    @without_control};
  warning('off', 'vsl:warning');
  for i = 1:numel(tests)
    tests{i}();
    fprintf('passed: %s\n', func2str(tests{i}));
  end
  fprintf('passed: all\n');
end

function file = reference(name)
  file = fullfile(fileparts(fileparts(mfilename('fullpath'))), 'reference', name);
end

function scenario = paper()
  scenario = struct('format', 1, 'flux', 'rho*exp(-rho)', 'rho_max', 1.6, 'length', 1, 'rho_star', 0.7, 'horizon', 40, ...
    'controller', struct('law', 'free-inlet', 'k', 0.3), 'initial', 'rho_star + 4*x^2*(1.2-x)^2');
end

function raises(identifier, pattern, action)
  try
    action();
  catch problem
    assert(strcmp(problem.identifier, identifier) && ~isempty(regexp(problem.message, pattern, 'once')), problem.message);
    return
  end
  error('no error like %s', pattern);
end

function write(file, text)
  id = fopen(file, 'w');
  fwrite(id, text);
  fclose(id);
end

function reference_values()
  rows = dlmread(reference('paper-free-inlet.csv'), ',', 1, 0);
  s = vsl_solve(paper(), rows(:, 1), rows(:, 2));
  assert(s.tolerance_reached && isequal(s.t, rows(:, 1)) && isequal(s.x, rows(:, 2)'));
  assert(all(diag(s.rho_lo) <= rows(:, 3) & rows(:, 3) <= diag(s.rho_hi)));
  assert(all(diag(s.u_lo) <= rows(:, 4) & rows(:, 4) <= diag(s.u_hi)));
  assert(max(s.u_hi(:) - s.u_lo(:)) < 1e-9);
end

function lists()
  x = linspace(0, 1, 20000);
  s = vsl_solve('paper-free-inlet', 'x', x, 't', int32(0));
  assert(isequal(s.x, x) && max(abs(s.rho - (0.7 + 4 * x.^2 .* (1.2 - x).^2))) < 1e-14);
  s = vsl_solve('two-jams', [], 0:0.5:1, 'ratio', true);
  assert(isequal(size(s.l_lo), [5 3]) && any(s.l(:) ~= s.u(:)));
end

function structs()
% Lists of one item, an array of sections with gaps, and a table beside the current folder.
  road = paper();
  road.length = 0.3;
  road.sections = struct('to', 0.3);
  road.initial = struct('shape', 'steps', 'x', [0; 0.3], 'rho', 0.5);
  road.parameters = struct('q', 2);
  road.name = sprintf('a "road"\\\n');
  s = vsl_solve(road, 0, 0.3);
  assert(abs(s.rho - 0.5) < 1e-14);
  road.sections = struct('to', {single(0.1), 0.3}, 'initial', {[], 1.25});
  s = vsl_solve(road, 0, [0.1 - eps(0.1), 0.1, 0.1 * 3]);
  assert(max(abs(s.rho - [0.5 1.25 1.25])) < 1e-14);
  write('table.csv', sprintf('x,rho\n0,0.7\n1,0.9\n'));
  s = vsl_solve(setfield(paper(), 'initial', struct('table', 'table.csv')), 0, 1);
  assert(abs(s.rho - 0.9) < 1e-14);
end

function digits()
  s = vsl_solve(setfield(paper(), 'initial', 1 / 3), 0, 0);
  assert(s.rho_lo <= 1 / 3 && 1 / 3 <= s.rho_hi && s.rho_hi - s.rho_lo < 3e-16);
  road = setfield(paper(), 'controller', struct('law', 'free-inlet', 'k', -pi * 1e-20));
  raises('vsl:refused', '3.141592653589793\d?e-20', @() vsl_solve(road));
end

function paths()
  json = '{"format": 1, "flux": "rho", "rho_max": 2, "length": 1, "initial": 1.25}';
  for name = {'my road.json', 'it''s "$HOME" `touch run`;$(touch run) %s\n*.json', '-o', '-'}
    write(name{1}, json);
    s = vsl_solve(name{1}, 1, 0:0.1:1, 'no_control', true);
    assert(all(s.rho == 1.25));
    write([name{1} '.csv'], sprintf('t,x,rho\n1,0,1.25\n1,1,1.25\n'));
    vsl_assert_matches(name{1}, [name{1} '.csv'], 'no_control', true);
  end
  assert(~isfile('run'));
end

function refusals()
  raises('vsl:refused', '^''100%s\\n'' is neither a file nor', @() vsl_solve('100%s\n'));
  raises('vsl:refused', '^--x: 3 is out of range', @() vsl_solve('i880', 0, 3));
  raises('vsl:refused', '^--t: t.mat: a value is NaN', @() vsl_solve('i880', NaN));
  raises('vsl:refused', '^rho_max: ', @() vsl_solve(setfield(paper(), 'rho_max', -1)));
  raises('vsl:refused', '^flux: a function', @() vsl_solve(setfield(paper(), 'flux', @exp)));
  raises('vsl:refused', 'is no option', @() vsl_solve('i880', 'tolerance', 1));
  raises('vsl:refused', '^x: give a vector', @() vsl_solve('i880', 0, ones(2)));
  before = getenv('VSL_COMMAND');
  restore = onCleanup(@() setenv('VSL_COMMAND', before));
  setenv('VSL_COMMAND', './absent');
  raises('vsl:failed', 'Is it installed', @() vsl_solve('i880'));
end

function wide_bounds()
  s = vsl_solve('paper-free-inlet', 0, 0.6, 'tol', 1e-20);
  [~, identifier] = lastwarn();
  assert(strcmp(identifier, 'vsl:tolerance') && ~s.tolerance_reached && s.rho_lo <= 1.2184 && 1.2184 <= s.rho_hi);
end

function verdicts()
  name = 'paper-free-inlet';
  s = vsl_solve(name, 0:2:40, 0:0.025:1);
  r = vsl_assert_matches(name, s.t, s.x, s.rho, 'u', s.u, 'utol', 1e-8);
  assert(r.passed && r.max_error(2) < 1e-9 && r.u.max_error(2) < 1e-9);
  mine = s.rho;
  mine(1, 21) = 1.25;
  r = vsl_compare(name, s.t, s.x, mine);
  assert(strcmp(r.verdict, 'fail') && r.worst.t == 0 && r.worst.x == 0.5 && r.worst.value == 1.25);
  assert(r.worst.exact(1) < 1.19 && 1.19 < r.worst.exact(2) && r.max_error(1) < 0.06 && 0.06 < r.max_error(2));
  assert(diff(r.max_error) < 1e-9);
  raises('vsl:mismatch', 'worst rho: .*hint: ', @() vsl_assert_matches(name, s.t, s.x, fliplr(s.rho)));
  raises('vsl:mismatch', '^undecided', @() vsl_assert_matches(name, 0, 0, 0.8, 'atol', 0.1));
  raises('vsl:mismatch', '^fail', @() vsl_assert_matches(name, s.t, s.x, NaN * s.rho));
  raises('vsl:mismatch', '^u is far off', @() vsl_assert_matches(name, s.t, s.x, s.rho, 'u', s.u / 2));
  raises('vsl:mismatch', '^u is far off', @() vsl_assert_matches(name, s.t, s.x, s.rho, 'U', s.u / 2));
  raises('vsl:mismatch', '^u is far off', @() vsl_assert_matches(name, setfield(s, 'u', s.u / 2)));
  raises('vsl:refused', 'the number of cells', @() vsl_solve(name, 0, 'cell_averages', true));
end

function layouts()
  name = 'paper-free-inlet';
  s = vsl_solve(name, 0:10:40, 0:0.25:1);
  [T, X] = meshgrid(s.t, s.x);
  vsl_assert_matches(name, s);
  vsl_assert_matches(name, T, X, s.rho');
  vsl_assert_matches(name, 't', 10, 'x', s.x, 'rho', s.rho(2, :)');
  vsl_assert_matches(name, reference('paper-free-inlet.csv'), 'atol', 1e-9);
  raises('vsl:mismatch', '^fail', @() vsl_assert_matches(name, s.t, s.x, s.rho'));
  raises('vsl:refused', 'has the size', @() vsl_assert_matches(name, s.t(1:2), s.x, s.rho(1:2, :)'));
  raises('vsl:refused', 'missing or empty', @() vsl_assert_matches(name, s.t, s.x, []));
end

function studies()
% An error of h^2 everywhere has the order 2.
  runs = {};
  for cells = [80 40]
    run = vsl_solve('paper-free-inlet', 'cell_averages', cells);
    run.rho = run.rho + 1 / cells^2;
    runs{end + 1} = run; %#ok<AGROW>
  end
  r = vsl_compare('paper-free-inlet', runs, 'order', 2);
  assert(r.passed && r.order.l1(1) <= 2 + 1e-9 && 2 - 1e-9 <= r.order.l1(2) && abs(r.max_error(1) - 1 / 6400) < 1e-9);
  raises('vsl:mismatch', 'order 3', @() vsl_assert_matches('paper-free-inlet', runs, 'order', 3));
end

function without_control()
  green = struct('format', 1, 'flux', 'rho*(1 - rho)', 'rho_max', 1, 'length', 1, 'initial', 'if(x < 0.5, 1, 0)');
  x = 0:0.025:1;
  fan = min(1, max(0, (1 - (x - 0.5) / 0.25) / 2));
  r = vsl_assert_matches(green, 0.25, x, fan, 'no_control', true);
  assert(r.l1_error(2) < 1e-9);
  raises('vsl:mismatch', '^fail', @() vsl_assert_matches(green, 0.25, x, fliplr(fan), 'no_control', true));
end
