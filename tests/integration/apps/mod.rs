//! Each paint program, against recordings and what else is known of it.

mod mspaint;
mod recordings;
mod steps_and_previews;
