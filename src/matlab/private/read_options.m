function options = read_options(given, leading, names)
%READ_OPTIONS A struct from the leading arguments and the pairs of names and values after them. What is absent is [].
  known = [leading, names];
  options = cell2struct(cell(numel(known), 1), known, 1);
  count = 0;
  while count < min(numel(leading), numel(given)) && ~is_text(given{count + 1})
    count = count + 1;
    options.(leading{count}) = given{count};
  end
  for i = count + 1:2:numel(given)
    if ~is_text(given{i})
      refuse('a value stands where the name of an option should; the options are %s', strjoin(known, ', '));
    end
    name = strrep(lower(char(given{i})), '-', '_');
    if ~any(strcmp(name, known))
      refuse('''%s'' is no option; the options are %s', char(given{i}), strjoin(known, ', '));
    end
    if i == numel(given)
      refuse('%s has no value; give one after its name', name);
    end
    options.(name) = given{i + 1};
  end
end
