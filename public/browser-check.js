// Shows why Sotto cannot start, where the page would otherwise stay blank. It is served as it is, and keeps to ES5 so
// that any browser can run it.
(function () {
  // A module with one function, which returns i8x16.splat(0).
  var SIMD_MODULE = [
    0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11,
  ];

  var NEEDS = {
    'WebAssembly with SIMD, which runs the speech model': function () {
      return WebAssembly.validate(new Uint8Array(SIMD_MODULE));
    },
    'Web Workers, which work in the background': function () {
      return window.Worker;
    },
    'DecompressionStream, which unpacks the model': function () {
      return window.DecompressionStream;
    },
    'Web Locks, which keep tabs from overwriting each other': function () {
      // Over plain http no browser has them, and the app explains that itself.
      return navigator.locks || window.isSecureContext === false;
    },
    'Intl.Segmenter, which finds words and sentences': function () {
      return Intl.Segmenter;
    },
    'Popovers and dialogs, which show menus and messages': function () {
      return HTMLElement.prototype.togglePopover && HTMLDialogElement;
    },
    'AbortSignal.any, which cancels work': function () {
      return AbortSignal.any;
    },
    'JavaScript of 2024, such as Promise.withResolvers': function () {
      return Promise.withResolvers && Object.groupBy && [].toSorted;
    },
  };

  function isLacking(need) {
    try {
      return !NEEDS[need]();
      // eslint-disable-next-line @typescript-eslint/no-unused-vars -- ES5 has no `catch` without a name
    } catch (error) {
      return true;
    }
  }

  function add(parent, tag, text) {
    var element = parent.appendChild(document.createElement(tag));
    element.textContent = text || '';
    return element;
  }

  function explain(title, cause, items, nextStep) {
    var page = add(document.body, 'main');
    page.id = 'cannot-start';
    page.style.cssText = 'max-width: 36em; margin: 3em auto; padding: 0 1em; font: 1.05em/1.5 sans-serif';
    add(page, 'h1', title);
    add(page, 'p', cause);
    var list = items.length > 0 && add(page, 'ul');
    items.forEach(function (item) {
      add(list, 'li', item);
    });
    add(page, 'p', nextStep + ' Anything that you saved here is still in this browser.');
  }

  var lacking = Object.keys(NEEDS).filter(isLacking);
  if (lacking.length > 0) {
    explain(
      'Sotto needs a newer browser',
      'This browser lacks:',
      lacking,
      'Use Safari or iOS 17.4, Firefox 125, Chrome or Edge 119, or a later version. ' +
        'If yours is that new, allow this site in Lockdown Mode or in the browser’s stricter security settings.'
    );
  }

  // The app's own script has run by now, if it ever will.
  window.addEventListener('load', function () {
    if (document.querySelector('main')) return;
    explain(
      'Sotto could not start',
      'Its code did not arrive, or this browser could not run it.',
      [],
      'Check your connection and reload the page. If that does not help, update the browser.'
    );
  });
})();
