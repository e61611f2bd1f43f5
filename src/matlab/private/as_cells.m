function items = as_cells(list)
%AS_CELLS A row of cells, from cells, an array of structs or strings, [] or one text.
  if iscell(list)
    items = list;
  elseif ischar(list)
    items = {list};
  else
    items = num2cell(list);
  end
  items = reshape(items, 1, []);
end
