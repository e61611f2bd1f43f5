function text = scenario_json(scenario)
%SCENARIO_JSON A struct as a scenario file. A field that is [] is left out, as it must be in an array of sections.
  if ~isscalar(scenario)
    refuse('scenario: this is an array of %d structs; give one, and in struct() put a cell array in double braces', ...
      numel(scenario));
  end
  text = object_json(scenario, '', '');
end

function text = object_json(object, key, prefix)
  members = {};
  for field = fieldnames(object)'
    name = field{1};
    value = object.(name);
    if isnumeric(value) && isempty(value)
      continue
    end

    % MATLAB cannot tell a list of one from its item, so the format says which keys are lists.
    is_column = any(strcmp(key, {'initial', 'flux'})) && any(strcmp(name, {'x', 'rho', 'flow', 'q'}));
    is_list = is_column || (isempty(key) && strcmp(name, 'sections'));

    % jsondecode renames $schema.
    json_name = regexprep(name, '^x_schema$', '\$schema');
    members{end + 1} = [jsonencode(json_name) ': ' value_json(value, name, [prefix name], is_list)]; %#ok<AGROW>
  end
  text = ['{' strjoin(members, ', ') '}'];
end

function text = value_json(value, key, place, is_list)
  if is_text(value)
    text = jsonencode(char(value));
  elseif is_list || iscell(value) || ~isscalar(value)
    text = ['[' strjoin(item_texts(value, key, place), ', ') ']'];
  elseif isstruct(value)
    text = object_json(value, key, [place '.']);
  elseif islogical(value)
    text = jsonencode(value);
  elseif isa(value, 'function_handle')
    refuse('%s: a function cannot be bounded; write it as a formula in text, as in ''rho*exp(-rho)''', place);
  else
    text = char(number_texts(value, place));
  end
end

function texts = item_texts(list, key, place)
  if ~isvector(list) && ~isempty(list)
    refuse('%s: this is a matrix; give a vector', place);
  end
  if isnumeric(list)
    texts = number_texts(list, place);
    return
  end
  texts = as_cells(list);
  for i = 1:numel(texts)
    texts{i} = value_json(texts{i}, key, sprintf('%s[%d]', place, i - 1), false);
  end
end
