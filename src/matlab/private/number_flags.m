function words = number_flags(options, names)
%NUMBER_FLAGS The flags for those of these options that are given. Each is one number, or a decimal as text.
  words = {};
  for name = names
    value = options.(name{1});
    if isempty(value)
      continue
    elseif is_text(value)
      text = {char(value)};
    elseif isscalar(value)
      text = number_texts(value, name{1});
    else
      refuse('%s: give one number', name{1});
    end
    words = [words, {['--' strrep(name{1}, '_', '-')]}, text]; %#ok<AGROW>
  end
end
