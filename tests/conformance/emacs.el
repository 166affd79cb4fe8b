;;; Opens a file in Emacs, fixes its typo and adds its other word. Prints what was marked. -*- lexical-binding: t -*-
(require 'eglot)
(add-to-list 'eglot-server-programs '(text-mode "spelld" "lsp"))
(setq eglot-confirm-server-initiated-edits nil make-backup-files nil)

(defun marks ()
  (flymake-start)
  (sort (flymake-diagnostics) (lambda (a b) (< (flymake-diagnostic-beg a) (flymake-diagnostic-beg b)))))

(defun await (count)
  ;; Idle timers do not run in batch mode, so the edits are sent by hand.
  (eglot--signal-textDocument/didChange)
  (with-timeout (30 (error "No change in the diagnostics"))
    ;; Emacs reads what came right behind a reply only when more arrives, so this keeps asking.
    (while (progn (eglot-code-actions 1 2) (accept-process-output nil 0.1) (/= (length (marks)) count))))
  (let ((word (lambda (mark) (buffer-substring (flymake-diagnostic-beg mark) (flymake-diagnostic-end mark)))))
    (princ (concat (mapconcat word (marks) " ") "\n"))))

(defun choose (title)
  (let ((start (flymake-diagnostic-beg (car (marks))))
        ;; Without a key pressed, Emacs would open a menu for the mouse.
        (last-nonmenu-event ?\r)
        (completing-read-function
         (lambda (_prompt items &rest _)
           (seq-find (lambda (item) (string-search title item)) (all-completions "" items)))))
    (eglot-code-actions start (1+ start) nil t)))

(find-file "note.txt")
(apply #'eglot--connect (eglot--guess-contact))
(await 2)
(choose "Replace with")
(await 1)
(choose "to the project's words")
(await 0)
(save-buffer)
