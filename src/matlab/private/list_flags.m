function words = list_flags(options, names, folder)
%LIST_FLAGS The flags for those of these lists that are given. Numbers go through a file, since a command line is short.
  words = {};
  for name = names
    values = options.(name{1});
    if isempty(values)
      continue
    elseif is_text(values)
      list = char(values);
    elseif isnumeric(values) && isreal(values) && isvector(values)
      file = [folder name{1} '.mat'];
      values = full(values);
      save(file, 'values', '-v6');
      list = ['@' file];
    else
      refuse('%s: give a vector of real numbers', name{1});
    end
    words = [words, {['--' name{1}], list}]; %#ok<AGROW>
  end
end
