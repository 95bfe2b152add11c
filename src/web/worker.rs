//! What the library tells the worker's script while it is at work.

#[cfg(target_family = "wasm")]
#[wasm_bindgen::prelude::wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = reportProgress)]
    pub(super) fn report_progress(percent: u32);

    #[wasm_bindgen(js_name = reportFault)]
    fn report_fault(message: &str);
}

/// Outside a browser there is nobody to tell.
#[cfg(not(target_family = "wasm"))]
pub(super) fn report_progress(_: u32) {}

/// A panic and a lack of memory both end in the same trap, and only this tells them apart.
pub(super) fn report_panics() {
    #[cfg(target_family = "wasm")]
    std::panic::set_hook(Box::new(|panic| report_fault(&panic.to_string())));
}
