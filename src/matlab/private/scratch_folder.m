function [folder, cleanup] = scratch_folder()
%SCRATCH_FOLDER A new folder, with a separator at its end. It is removed when CLEANUP is cleared, also after an error.
  folder = [tempname() filesep];
  [made, problem] = mkdir(folder(1:end - 1));
  if ~made
    error('vsl:failed', 'cannot make the temporary folder %s: %s', folder, problem);
  end
  cleanup = onCleanup(@() remove(folder));
end

function remove(folder)
  if exist('OCTAVE_VERSION', 'builtin')
    confirm_recursive_rmdir(false, 'local');
  end
  rmdir(folder, 's');
end
