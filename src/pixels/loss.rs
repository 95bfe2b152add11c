//! What a picture can lose on its way from one file to the next.

/// Something that the picture had, and that a file which was written lacks. It prints as words.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the words of each say what it is")]
pub enum Loss {
    // The format that is written has no place for these.
    #[error("the resolution")]
    Resolution,
    #[error("the EXIF data (such as date and camera)")]
    Exif,
    #[error("the XMP data")]
    Xmp,
    #[error("the IPTC captions")]
    Iptc,
    #[error("its text")]
    Text,
    #[error("the colour profile (the colours were converted to sRGB)")]
    Profile,
    #[error("the colour space (gamma or primaries)")]
    ColourSpace,
    #[error("transparency")]
    Transparency,
    #[error("exact pixel values (JPEG is lossy)")]
    ExactValues,
    #[error("some colours (GIF has 256, and no partial transparency)")]
    SomeColours,
    #[error("16-bit depth")]
    Depth,
    #[error("1-bit depth")]
    OneBit,
    #[error("its low bit depth")]
    FewBits,
    #[error("the palette")]
    Palette,
    #[error("the animation's timing")]
    Timing,
    #[error("the still picture that stands in for the animation")]
    StillPicture,
    #[error("exact timing (GIF counts hundredths of a second)")]
    ExactTiming,
    #[error("the record that unrotate needs")]
    Record,
    #[error("other programs' PNG chunks")]
    Chunks,
    #[error("the sprite's origin (grAb)")]
    Origin,

    // These cannot be carried from the file that was read into any other.
    #[error("some EXIF fields (they are damaged, or of an unknown type)")]
    UnreadableFields,
    #[error("the motion photo's video")]
    Video,
    #[error("an embedded copy of the picture")]
    Preview,
    #[error("the EXIF data (it holds a preview)")]
    ExifWithPreview,
    #[error("the XMP data (it holds a preview)")]
    XmpWithPreview,
    #[error("the IPTC captions (they hold a preview)")]
    IptcWithPreview,
    #[error("the camera's maker note (it can hold a preview)")]
    MakerNote,
    #[error("the extended XMP data")]
    ExtendedXmp,
    #[error("the camera's extra pictures (a preview, depth or HDR map)")]
    ExtraPictures,
    #[error("the HDR gain map")]
    GainMap,
    #[error("the depth map")]
    DepthMap,
    #[error("metadata beyond 64 MB")]
    OversizedMetadata,
    #[error("the description of its old size (from tifffile, OME or ImageJ)")]
    SizeDescription,
    #[error("its Photoshop layers")]
    Layers,
    #[error("its georeferencing (GeoTIFF)")]
    Georeferencing,
    #[error("its CMYK inks (they became RGB)")]
    Inks,
    #[error(
        "its CMYK inks (they became RGB, which may be too vivid: no profile says what they look like)"
    )]
    UnknownInks,
    #[error("the colour profile (it is for other channels than are written)")]
    UnsuitedProfile,
    #[error("depth beyond 16 bits")]
    DepthBeyond16Bits,
    #[error("its values beyond black and white")]
    ValuesOutOfRange,
    #[error("its extra channels")]
    ExtraChannels,
    #[error("the palette (the frames have no one in common)")]
    UnsharedPalette,

    // The turn itself loses these.
    #[error("the regions marked in it, such as faces (they have moved)")]
    Regions,
    #[error("the sprite's origin (its pixel is gone)")]
    OriginPixel,
    #[error("the palette (it has no room for the background; choose one of its colours)")]
    FullPalette,
    #[error("1-bit depth (blending adds greys; without smoothing it stays black and white)")]
    OneBitByBlending,
    #[error("its low bit depth (blending adds greys)")]
    FewBitsByBlending,
    #[error("the palette (blending needs more colours)")]
    PaletteByBlending,
    #[error("what was drawn in the corners since the turn")]
    DrawnCorners,
}

impl Loss {
    /// Whether a PNG would have kept it.
    pub fn is_kept_by_png(self) -> bool {
        matches!(
            self,
            Self::Resolution
                | Self::Exif
                | Self::Xmp
                | Self::Iptc
                | Self::Text
                | Self::Profile
                | Self::ColourSpace
                | Self::Transparency
                | Self::ExactValues
                | Self::SomeColours
                | Self::Depth
                | Self::OneBit
                | Self::FewBits
                | Self::Palette
                | Self::Timing
                | Self::StillPicture
                | Self::ExactTiming
                | Self::Record
                | Self::Chunks
                | Self::Origin
        )
    }
}
