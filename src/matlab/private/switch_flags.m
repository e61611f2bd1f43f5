function words = switch_flags(options, names)
%SWITCH_FLAGS The flags for those of these options that are true.
  words = {};
  for name = names
    value = options.(name{1});
    if isequal(value, true)
      words{end + 1} = ['--' strrep(name{1}, '_', '-')]; %#ok<AGROW>
    elseif ~isempty(value) && ~isequal(value, false)
      refuse('%s: give true or false', name{1});
    end
  end
end
