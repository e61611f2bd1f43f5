function result = read_comparison(text)
%READ_COMPARISON The result of vsl_compare, from the JSON of the command. Bounds are rounded outward, so they stay true.

  % jsondecode may be off by several units in the last place, so numbers pass through it as text. Each is on a line of its own.
  json = jsondecode(regexprep(text, '^( *"\w+": )(\[\S+, \S+\]|-?\d[^,\s]*)', '$1"$2"', 'lineanchors'));
  files = as_cells(json.files);
  result.verdict = json.verdict;
  result.passed = strcmp(json.verdict, 'pass');
  result.reason = json.reason;
  result.caveats = each(json.caveats, 'message');
  result.caveat_ids = each(json.caveats, 'id');
  if isfield(json, 'norm')
    result = with_uncontrolled(result, files{end}, json.order);
  else
    result = with_closed_loop(result, files, json);
  end
  lines = [{[result.verdict ': ' result.reason]}, worst_line(result.worst), labelled('note: ', result.notes), ...
    labelled('hint: ', result.hints)];
  result.message = strjoin(lines, char(10));
end

function result = with_closed_loop(result, files, json)
  finest = files{1};
  result.order = struct('l1', [], 'l2', [], 'max', []);
  if isfield(json, 'orders')
    orders = as_cells(json.orders);
    last = orders{end};
    finest = files{str2double(last.fine) + 1};
    result.order = struct('l1', bounds(last.l1), 'l2', bounds(last.l2), 'max', bounds(last.max));
  end
  result = with_errors(result, finest);
  result.u = [];
  if ~isempty(finest.u)
    result.u = with_errors(struct(), finest.u);
  end
  result.notes = each(finest.notes, 'message');
  result.hints = each(finest.hints, 'message');
end

function result = with_uncontrolled(result, finest, order)
  result.order = struct('l1', bounds(order), 'l2', [], 'max', []);
  result = with_errors(result, struct('l1_error', finest.l1, 'l2_error', [], 'max_error', finest.max, 'worst', []));
  result.u = [];
  result.notes = each(finest.notes, 'message');
  result.hints = {};
end

function result = with_errors(result, errors)
  result.l1_error = bounds(errors.l1_error);
  result.l2_error = bounds(errors.l2_error);
  result.max_error = bounds(errors.max_error);
  result.worst = [];
  if ~isempty(errors.worst)
    result.worst = struct('t', str2double(errors.worst.t), 'x', str2double(errors.worst.x), ...
      'value', str2double(errors.worst.value), 'exact', bounds(errors.worst.exact));
  end
end

function pair = bounds(text)
% [lo hi], or [] for a number that is not shown to exist. A decimal lies within eps of the double that it reads as.
  pair = [];
  if isempty(text)
    return
  end
  ends = strsplit(text(2:end - 1), ', ');
  outward = [-1 1];
  pair = str2double(ends);
  pair = pair + outward .* eps(pair) .* ~strcmp(ends, '0');
  is_open = ~isfinite(pair);
  pair(is_open) = outward(is_open) * Inf;
end

function lines = worst_line(worst)
  lines = {};
  if ~isempty(worst)
    figures = number_texts([worst.value, worst.t, worst.x], 'worst');
    lines = {sprintf('worst rho: %s at t = %s, x = %s, where the exact value is in %s', figures{:}, mat2str(worst.exact, 17))};
  end
end

function texts = each(objects, field)
  texts = cellfun(@(object) object.(field), as_cells(objects), 'UniformOutput', false);
end

function lines = labelled(label, texts)
  lines = cellfun(@(text) [label text], texts, 'UniformOutput', false);
end
